import {createAnalyser} from './analyser.js'
import {type Analysis, type Draft, failure, type Problem, presets, type Range} from './analysis.js'
import {documentName, Editor} from './editor.js'
import {create, find} from './elements.js'
import {examples, firstExample} from './examples.js'
import {createFileBar} from './file-bar.js'
import {fromFragment, toFragment} from './link.js'
import {Outline} from './outline.js'
import {createPlayer} from './player.js'
import {createPreview} from './preview.js'
import {setUpTabs} from './tabs.js'

const exampleMenu = find<HTMLSelectElement>('#example')
const presetMenu = find<HTMLSelectElement>('#preset')
const share = find('#share')
const editor = new Editor(find('#editor'), {onChange: update, onSelect: followSelection})
const drawFileBar = createFileBar(find('#files'), editor, update)
const analyse = createAnalyser(show)
const outlines = (['parsed', 'resolved', 'tokens'] as const).map(
  (name) => [name, new Outline(find(`#${name}`), (range) => goTo(range))] as const
)
const preview = createPreview(find('iframe'))
const stopPlaying = createPlayer(
  find('#play input'),
  () => editor.text.length,
  (played) => analyse({...currentDraft(), played})
)
/** The user's own, while an example is shown. */
let ownDraft: Draft | undefined
let saveTimer: ReturnType<typeof setTimeout> | undefined

function currentDraft(): Draft {
  return {
    text: editor.text,
    files: editor.files,
    preset: presets.find((it) => it === presetMenu.value) ?? 'gfm'
  }
}

function open({text, preset, files = {}}: Draft): void {
  presetMenu.value = preset
  editor.open(text, files)
  showPage('')
  update()
}

function update(): void {
  const draft = currentDraft()
  exampleMenu.value = [...examples].find(([, it]) => isSame(it, draft))?.[0] ?? ''
  if (exampleMenu.value === '') ownDraft = draft
  find('#example option').hidden = !ownDraft
  drawFileBar()
  share.textContent = 'Copy link'
  stopPlaying()
  analyse(draft)
  // Browsers limit how often the address may change.
  clearTimeout(saveTimer)
  saveTimer = setTimeout(save, 300)
}

function isSame(left: Draft, right: Draft): boolean {
  return (
    left.text === right.text && JSON.stringify(left.files ?? {}) === JSON.stringify(right.files)
  )
}

/** The browser's Back button leads to what was there before. */
async function openChosen(): Promise<void> {
  const chosen = examples.get(exampleMenu.value) ?? ownDraft ?? firstExample
  clearTimeout(saveTimer)
  await save()
  history.pushState(null, '', await toFragment(chosen))
  open(chosen)
}

function goTo(place: Range & {file?: string | undefined}): void {
  const {file = documentName} = place
  if (file !== editor.shown) editor.show(file)
  editor.select(place)
  drawFileBar()
}

async function save(): Promise<void> {
  history.replaceState(null, '', await toFragment(currentDraft()))
}

function followSelection(): void {
  if (editor.shown !== documentName) return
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
  const {file, line, severity, message, ruleId} = problem
  const parts = message.split('`').map((it, index) => (index % 2 ? create('code', {}, it) : it))
  const button = create(
    'button',
    {onclick: () => goTo(problem)},
    create('b', {}, file ? `${file}:${line}` : `Line ${line}`),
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
exampleMenu.onchange = openChosen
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

// The manual's links name the page that they stand on.
const [page] = /(?<=^\?from=)\w[\w/-]*\.html$/.exec(location.search) ?? []
if (page) find<HTMLAnchorElement>('#manual').href = `../${page}`

setUpTabs(find('[role=tablist]'), followSelection)
await openLink()
