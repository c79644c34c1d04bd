import Markdoc from '@markdoc/markdoc'
import {compile} from 'emdd'
import Handlebars from 'handlebars'
import {marked} from 'marked'
import {race, ratio} from './measure.js'
import {heading, table, target} from './report.js'

/** About 1 kB, with ten placeholders, two conditions and a loop of five rows. */
const mailIn = ({value, when, rows}) => `# Your order ${value('order.id')}

Dear ${value('user.name')},

Thank you for your order of ${value('order.date')}. We have packed it with care, and it will leave
our barn in ${value('shop.town')} tomorrow morning. You can follow its way under the number
**${value('order.tracking')}**, or simply wait for the bell.

${when('user.isMember', 'As a member you pay nothing for delivery, and you collect points too.', 'Members pay nothing for delivery. [Join us](https://example.com/join).')}

## What is in the crate

${rows}

The total is **${value('order.total')}**, which we have charged to your card. It goes to
${value('user.street')} in ${value('user.town')}.

${when('order.isGift', 'It is wrapped as a gift, with *no prices* on the slip.', 'The invoice is in the crate.')}

If anything is bruised, answer this mail within two weeks and we will replace it.

With best wishes,
${value('shop.name')}, ${value('shop.phone')}
`

const sources = {
  emdd: mailIn({
    value: (path) => `@${path};`,
    when: (path, yes, no) => `@if(test={${path}}):\n\n${yes}\n\n@else:\n\n${no}\n\n@end;`,
    rows: '| Fruit | Price |\n| - | - |\n@each(of={order.items} as="row"):\n| @row.name; | @row.price; |\n@end;'
  }),
  Markdoc: mailIn({
    value: (path) => `{% $${path} %}`,
    when: (path, yes, no) => `{% if $${path} %}\n${yes}\n{% else /%}\n${no}\n{% /if %}`,
    rows: '{% rows of=$order.items /%}'
  }),
  Handlebars: mailIn({
    value: (path) => `{{${path}}}`,
    when: (path, yes, no) => `{{#if ${path}}}\n${yes}\n{{else}}\n${no}\n{{/if}}`,
    rows: '| Fruit | Price |\n| - | - |\n{{#each order.items}}\n| {{name}} | {{price}} |\n{{/each}}'
  })
}

const [head, body] = Markdoc.parse(
  '| Fruit | Price |\n| - | - |\n| {% $row.name %} | {% $row.price %} |'
).children[0].children

/** Markdoc has no loop of its own, so a tag fills a row for each item. */
const rows = {
  attributes: {of: {type: Array}},
  transform(node, config) {
    const rowOf = (row) => body.resolve({variables: {row}}).transformChildren(config)
    const {of} = node.transformAttributes(config)
    const parts = [head.transform(config), new Markdoc.Tag('tbody', {}, of.flatMap(rowOf))]
    return new Markdoc.Tag('table', {}, parts)
  }
}

const variablesOf = (n) => ({
  user: {name: `Customer ${n}`, street: `${n} Mill Lane`, town: 'Leeds', isMember: n % 2 === 0},
  shop: {name: 'The Orchard', town: 'Ely', phone: '01353 555 010'},
  order: {
    id: 1000 + n,
    date: '3 March',
    tracking: `TR${n}`,
    total: `£${n}.50`,
    isGift: n % 3 === 0,
    items: [1, 2, 3, 4, 5].map((it) => ({name: `Fruit ${it}`, price: `£${it + n}`}))
  }
})

export function mailWorkload() {
  heading('5,000 runs of a mail that is parsed once')
  const all = Array.from({length: 5000}, (_, n) => variablesOf(n))
  const compiled = compile(sources.emdd, {trust: 'none'})
  const tree = Markdoc.parse(sources.Markdoc)
  const template = Handlebars.compile(sources.Handlebars)

  const renderers = {
    emdd: (variables) => String(compiled.renderSync({variables})),
    Markdoc: (variables) =>
      Markdoc.renderers.html(Markdoc.transform(tree, {variables, tags: {rows}})),
    Handlebars: (variables) => marked.parse(template(variables))
  }

  const tasks = Object.entries(renderers).map(([name, render]) => {
    if (!/Customer 7,.*<td>£12<\/td>/s.test(render(all[7])))
      throw new Error(`${name} did not fill in the mail`)
    return [name, () => all.map((it) => render(it).length)]
  })
  const times = race(Object.fromEntries(tasks), {rounds: 7})
  table(times, 'emdd')
  target('times as fast as Markdoc', ratio(times.Markdoc, times.emdd), {atLeast: 1})
  target('times as fast as Handlebars with marked', ratio(times.Handlebars, times.emdd), {
    atLeast: 1
  })
}
