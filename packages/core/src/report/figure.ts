import type {Nodes} from 'mdast'
import {type Call, type Doc, definePlugin, html} from 'remark-emdd'
import {givenAny, languageOf} from './form.js'
import {nextLabel} from './labels.js'

/** For a figure and for a table. */
const words: Record<string, string> = {
  ar: 'شكل #|جدول #',
  cs: 'Obrázek #|Tabulka #',
  da: 'Figur #|Tabel #',
  de: 'Abbildung #|Tabelle #',
  el: 'Σχήμα #|Πίνακας #',
  en: 'Figure #|Table #',
  es: 'Figura #|Tabla #',
  fa: 'شکل #|جدول #',
  fi: 'Kuva #|Taulukko #',
  fr: 'Figure #|Tableau #',
  he: 'איור #|טבלה #',
  hi: 'चित्र #|तालिका #',
  hu: '#. ábra|#. táblázat',
  id: 'Gambar #|Tabel #',
  it: 'Figura #|Tabella #',
  ja: '図#|表#',
  ko: '그림 #|표 #',
  nb: 'Figur #|Tabell #',
  nl: 'Figuur #|Tabel #',
  no: 'Figur #|Tabell #',
  pl: 'Rysunek #|Tabela #',
  pt: 'Figura #|Tabela #',
  ro: 'Figura #|Tabelul #',
  ru: 'Рисунок #|Таблица #',
  sv: 'Figur #|Tabell #',
  tr: 'Şekil #|Tablo #',
  uk: 'Рисунок #|Таблиця #',
  vi: 'Hình #|Bảng #',
  zh: '图 #|表 #',
  'zh-tw': '圖 #|表 #',
  'zh-hant': '圖 #|表 #'
}

export const figure = definePlugin({
  name: 'figure',
  description: 'Numbers its content as a figure or a table, and gives it a caption',
  children: 'only',
  body: 'none',
  commonName: (node) =>
    givenAny('id', 'caption')(node) ||
    (Object.keys(node.args).length === 0 && !node.data?.unclosed),
  parameters: {
    id: {type: 'string', description: 'By which `ref` finds it'},
    caption: {type: 'string', description: 'The text after its number'}
  },
  transform: toFigure,
  check: toFigure
})

function toFigure(
  {args: {id, caption}, children = []}: Call<{id: string | undefined; caption: string | undefined}>,
  doc: Doc
): unknown {
  const isTable =
    children.some(holds('table')) &&
    !children.some(holds('chart')) &&
    !children.some(holds('image'))
  const [language = '', region] = languageOf(doc).toLowerCase().split(/[-_]/)
  const known = [`${language}-${region}`, language].find((it) => Object.hasOwn(words, it)) ?? 'en'
  const word = words[known]?.split('|')[Number(isTable)] ?? ''
  const label = nextLabel(doc, isTable ? 'table' : 'figure', ['id', id], (number) =>
    word.replace('#', String(number))
  )
  const title = html`<figcaption><span class="figure-number">${label}${caption ? ':' : ''}</span>${caption ? ` ${caption}` : ''}</figcaption>`
  const start = id === undefined ? html`<figure>` : html`<figure id="${id}">`
  const content = doc.resolve(children)
  return html`${start}${isTable ? [title, content] : [content, title]}</figure>`
}

/** A node of this type, or a call of this name. */
function holds(kind: string): (node: Nodes) => boolean {
  return (node) =>
    node.type === kind ||
    ('args' in node && node.name === kind) ||
    ('children' in node && node.children.some(holds(kind)))
}
