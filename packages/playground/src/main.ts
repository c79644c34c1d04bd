import {createAnalyser} from './analyser.js'
import {type Analysis, type Draft, failure, type Problem, presets} from './analysis.js'
import {Editor} from './editor.js'
import {create, find} from './elements.js'
import {examples, firstExample} from './examples.js'
import {fromFragment, toFragment} from './link.js'
import {Outline} from './outline.js'
import {createPlayer} from './player.js'
import {createPreview} from './preview.js'
import {setUpTabs} from './tabs.js'

const exampleMenu = find<HTMLSelectElement>('#example')
const presetMenu = find<HTMLSelectElement>('#preset')
const share = find('#share')
const editor = new Editor(find('#editor'), {onChange: update, onSelect: followSelection})
const analyse = createAnalyser(show)
const outlines = (['parsed', 'resolved', 'tokens'] as const).map(
  (name) => [name, new Outline(find(`#${name}`), (range) => editor.select(range))] as const
)
const preview = createPreview(find('iframe'))
const stopPlaying = createPlayer(
  find('#play input'),
  () => editor.text.length,
  (played) => analyse({...currentDraft(), played})
)
let saveTimer: ReturnType<typeof setTimeout> | undefined

function currentDraft(): Draft {
  return {text: editor.text, preset: presets.find((it) => it === presetMenu.value) ?? 'gfm'}
}

function open({text, preset}: Draft): void {
  presetMenu.value = preset
  editor.text = text
  showPage('')
  update()
}

function update(): void {
  const draft = currentDraft()
  exampleMenu.value = [...examples].find(([, {text}]) => text === draft.text)?.[0] ?? ''
  share.textContent = 'Copy link'
  stopPlaying()
  analyse(draft)
  // Browsers limit how often the address may change.
  clearTimeout(saveTimer)
  saveTimer = setTimeout(save, 300)
}

async function save(): Promise<void> {
  history.replaceState(null, '', await toFragment(currentDraft()))
}

function followSelection(): void {
  for (const [, outline] of outlines) outline.follow(editor.selection)
}

function show(analysis: Analysis): void {
  const {html, problems, isPlayed} = analysis
  if (isPlayed) return void showPage(html ?? '')
  editor.annotate(analysis)
  find('#problems').replaceChildren(...problems.slice(0, 100).map(itemOf))
  for (const [name, outline] of outlines) outline.rows = analysis[name] ?? []
  followSelection()

  // The last good page stays, so that it does not flash while a call is typed.
  find('#result').classList.toggle('failed', html === undefined)
  if (html !== undefined) showPage(html)
}

function showPage(html: string): void {
  find('#html').textContent = html
  preview(html)
}

function itemOf(problem: Problem): HTMLElement {
  const {line, severity, message, ruleId} = problem
  const parts = message.split('`').map((it, index) => (index % 2 ? create('code', {}, it) : it))
  const button = create(
    'button',
    {onclick: () => editor.select(problem)},
    create('b', {}, `Line ${line}`),
    ' ',
    ...parts,
    ' ',
    create('small', {}, ruleId)
  )
  return create('li', {className: severity}, button)
}

async function openLink(): Promise<void> {
  try {
    open(location.hash ? await fromFragment(location.hash) : firstExample)
  } catch {
    show({
      problems: [
        failure('This link is cut short, damaged or too large, so its document cannot be opened.')
      ]
    })
  }
}

exampleMenu.append(...Array.from(examples.keys(), (name) => new Option(name)))
exampleMenu.onchange = () => open(examples.get(exampleMenu.value) ?? firstExample)
presetMenu.onchange = update
window.onhashchange = openLink

share.onclick = async () => {
  await save()

  try {
    await navigator.clipboard.writeText(location.href)
    share.textContent = 'Copied'
  } catch {
    share.textContent = 'Copy the address'
  }
}

setUpTabs(find('[role=tablist]'), followSelection)
await openLink()
