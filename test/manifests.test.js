import {readdirSync, readFileSync} from 'node:fs'
import {expect, test} from 'vitest'

const urlOf = (path) => new URL(`../${path}`, import.meta.url)
const read = (path) => readFileSync(urlOf(path), 'utf8')
const all = readdirSync(urlOf('packages')).map((folder) => ({
  folder,
  ...JSON.parse(read(`packages/${folder}/package.json`))
}))

// npm links the workspaces within an installed `emdd`, but does not install what they depend on.
test('the root depends on every public workspace, and on all that they depend on', () => {
  const workspaces = all.filter((it) => !it.private)
  const own = Object.fromEntries(workspaces.map((it) => [it.name, `file:packages/${it.folder}`]))
  const {dependencies, optionalDependencies} = JSON.parse(read('package.json'))

  for (const workspace of workspaces) {
    expect(dependencies).toMatchObject({...workspace.dependencies, ...own})
    expect(optionalDependencies).toMatchObject(workspace.optionalDependencies ?? {})
  }

  const needed = new Set(workspaces.flatMap((it) => [it.name, ...Object.keys(it.dependencies)]))
  expect(new Set(Object.keys(dependencies))).toEqual(needed)
})

// In this repository a missing dependency is hoisted from another workspace, and so goes unseen.
test.each(all)(
  '$name declares exactly what it imports',
  ({folder, dependencies, optionalDependencies, peerDependencies}) => {
    const sources = readdirSync(urlOf(`packages/${folder}/src`), {recursive: true})
      .filter((name) => name.endsWith('.ts'))
      .map((name) => read(`packages/${folder}/src/${name}`))
    const specifiers = /(?:from |import\(|require\()'(?!node:)((?:@[\w-]+\/)?\w[\w.-]*)/g
    const imported = Array.from(sources.join('\n').matchAll(specifiers), ([, name]) => name)
    const declared = Object.keys({
      ...dependencies,
      ...optionalDependencies,
      ...peerDependencies
    }).map((name) => name.replace('@types/', ''))
    expect(new Set(imported)).toEqual(new Set(declared))
  }
)
