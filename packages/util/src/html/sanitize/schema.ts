import {defaultSchema as github, type Schema} from 'hast-util-sanitize'

const words = (list: string) => list.split(' ')

const moreElements = words(
  'abbr article aside bdi caption cite col colgroup dfn figcaption figure footer header mark nav small time u wbr'
)
const mathElements = words(
  'annotation math menclose mfrac mi mn mo mover mpadded mphantom mroot mrow mspace msqrt mstyle msub msubsup msup mtable mtd mtext mtr munder munderover semantics'
)
const mathAttributes = words(
  'accent accentunder columnalign columnlines columnspacing depth display displaystyle encoding fence largeop linethickness lspace mathvariant maxsize minsize movablelimits notation rowlines rowspacing rspace scriptlevel separator stretchy voffset'
)
// These would tie an element to the forms and the keys of the page around it.
const withheld = words('accessKey action htmlFor name tabIndex')

/** GitHub's, with classes, MathML and more elements of text. Ids stay as they are, so links from elsewhere work. */
export const defaultSchema: Schema = {
  ...github,
  tagNames: [...(github.tagNames ?? []), ...moreElements, ...mathElements],
  attributes: {
    ...Object.fromEntries(
      Object.entries(github.attributes ?? {}).map(([tag, list]) => [
        tag,
        list.filter((it) => it[0] !== 'className')
      ])
    ),
    ...Object.fromEntries(mathElements.map((tag) => [tag, mathAttributes])),
    '*': [
      ...(github.attributes?.['*'] ?? []).filter((it) => !withheld.includes(String(it))),
      'className'
    ]
  },
  protocols: {
    ...github.protocols,
    href: [...(github.protocols?.href ?? []), 'tel'],
    srcSet: ['http', 'https']
  },
  strip: words('head iframe noembed noframes script style svg template title'),
  clobberPrefix: ''
}
