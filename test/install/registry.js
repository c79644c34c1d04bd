import {execSync} from 'node:child_process'
import {createHash} from 'node:crypto'
import {once} from 'node:events'
import {readFileSync} from 'node:fs'
import {createServer} from 'node:http'
import {onTestFinished} from 'vitest'
import {env} from './npm.js'

export const upstream = execSync('npm config get registry', {env, encoding: 'utf8'})
  .trim()
  .replace(/\/$/, '')

/** A registry on loopback that has these tarballs, and sends a client on for any other project's package. */
export async function startRegistry(tarballs = []) {
  const asked = []
  const packages = tarballs.map((path) => ({
    bytes: readFileSync(path),
    manifest: JSON.parse(execSync('tar -xzO package/package.json', {input: readFileSync(path)}))
  }))

  const server = createServer(({url}, response) => {
    const [name, file] = decodeURIComponent(url.slice(1)).split('/-/')
    const {bytes, manifest} = packages.find((it) => it.manifest.name === name) ?? {}
    asked.push(name)
    if (!name.includes('emdd')) return response.writeHead(307, {location: upstream + url}).end()
    if (!bytes) return response.writeHead(404).end()
    if (file) return response.end(bytes)

    const integrity = `sha512-${createHash('sha512').update(bytes).digest('base64')}`
    const version = {...manifest, dist: {integrity, tarball: `${origin}/${name}/-/package.tgz`}}
    const versions = {[manifest.version]: version}
    response.setHeader('content-type', 'application/json')
    response.end(JSON.stringify({name, versions, 'dist-tags': {latest: manifest.version}}))
  })

  await once(server.listen(0, '127.0.0.1'), 'listening')
  const origin = `http://127.0.0.1:${server.address().port}`
  onTestFinished(() => server.close())
  return {origin, asked}
}
