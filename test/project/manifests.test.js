import {readdirSync, readFileSync} from 'node:fs'
import {expect, test} from 'vitest'

const urlOf = (path) => new URL(`../../${path}`, import.meta.url)
const read = (path) => readFileSync(urlOf(path), 'utf8')
const all = readdirSync(urlOf('packages')).map((folder) => ({
  folder,
  ...JSON.parse(read(`packages/${folder}/package.json`))
}))

// An installed `emdd` has the workspaces as folders, and nothing installs what they depend on.
test('the root depends on all that the workspaces in it do, and on none of them', () => {
  const {dependencies, optionalDependencies, peerDependencies, engines, files} = JSON.parse(
    read('package.json')
  )
  const carried = all.filter(({folder}) => !files.includes(`!packages/${folder}/**`))
  const needed = carried
    .flatMap((it) => Object.entries(it.dependencies ?? {}))
    .filter(([name]) => !name.includes('emdd'))

  for (const [name, range] of needed) expect([name, dependencies[name]]).toEqual([name, range])
  expect(new Set(Object.keys(dependencies))).toEqual(new Set(needed.map(([name]) => name)))

  for (const workspace of carried) {
    expect(optionalDependencies).toMatchObject(workspace.optionalDependencies ?? {})
    expect(peerDependencies).toMatchObject(workspace.peerDependencies ?? {})
    expect(workspace.engines).toEqual(engines)
  }
})

// In this repository a missing dependency is hoisted from another workspace, and so goes unseen.
test.each(all)(
  '$name declares exactly what it imports',
  ({folder, dependencies, optionalDependencies, peerDependencies}) => {
    const sources = readdirSync(urlOf(`packages/${folder}/src`), {recursive: true})
      .filter((name) => /\.c?ts$/.test(name))
      .map((name) => read(`packages/${folder}/src/${name}`))
    const specifiers =
      /(?:from |import\(|require\(|resolve\((?='mermaid)|addonName = )'(?!node:)((?:@[\w-]+\/)?\w[\w.-]*)/g
    const imported = Array.from(sources.join('\n').matchAll(specifiers), ([, name]) => name)
    const declared = Object.keys({
      ...dependencies,
      ...optionalDependencies,
      ...peerDependencies
    }).map((name) => name.replace('@types/', ''))
    expect(new Set(imported)).toEqual(new Set(declared))
  }
)
