// Compiling the command's bundle would be half of a short run, so what V8 has compiled is kept for the
// next. Node does that for modules only from 22 on, which is why the bundle is a script.

// An `import` of these would load all that they export.
const {createRequire} = process.getBuiltinModule('node:module')
const fs = process.getBuiltinModule('node:fs')
const {fileURLToPath} = process.getBuiltinModule('node:url')
const {cachedDataVersionTag} = process.getBuiltinModule('node:v8')
const {Script} = process.getBuiltinModule('node:vm')
const {crc32} = process.getBuiltinModule('node:zlib')

const bundle = new URL('../bundle/main.js', import.meta.url)
/** Within the package, so whoever can change it could as well change the bundle. */
const folder = new URL('../../.compiled/', import.meta.url)
/** These run much code of their own. The others share a file. */
const apart = ['lsp', 'site', 'test']
const headSize = 4

/** A thread of the site generator names itself in the query. */
const thread = new URL(import.meta.url).search.slice(1)
const command = thread ? 'site' : process.argv[2]
const bytes = fs.readFileSync(bundle)
const engine = cachedDataVersionTag()
const kept = new URL(apart.find((it) => it === command) ?? 'main', folder)

/**
 * V8 itself would take code that is damaged, or made from any other source of this length. It would also
 * take that of another build of Node with the same V8, and crash.
 */
function checksumOf(code: Uint8Array): number {
  const {size, mtimeMs} = fs.statSync(process.execPath)
  const build = JSON.stringify([process.execPath, size, mtimeMs, process.versions])
  return crc32(code, crc32(bytes, crc32(build, engine)))
}

function readCompiled(): Buffer | undefined {
  try {
    const all = fs.readFileSync(kept)
    const code = all.subarray(headSize)
    return all.readUInt32LE() === checksumOf(code) ? code : undefined
  } catch {
    return undefined
  }
}

function keepCompiled(): void {
  // Such a run compiles little, and all later ones would go without the rest.
  if (process.argv.slice(2).some((it) => /^(?:-[hv]|--version|(?:--)?help|init)$/.test(it))) return
  // After a flag was set, no new process would take it.
  if (cachedDataVersionTag() !== engine) return
  const draft = new URL(`${process.pid}.tmp`, folder)

  try {
    fs.mkdirSync(folder, {recursive: true})
    // First, so that a folder that is read-only costs nothing more.
    fs.writeFileSync(draft, '')

    try {
      const code = script.createCachedData()
      const head = Buffer.alloc(headSize)
      head.writeUInt32LE(checksumOf(code))
      fs.writeFileSync(draft, Buffer.concat([head, code]))
      fs.renameSync(draft, kept)
    } finally {
      fs.rmSync(draft, {force: true})
    }
  } catch {
    // The next run is then slower, and no less right.
  }
}

const mayKeep = !process.env.NODE_DISABLE_COMPILE_CACHE
const cachedData = mayKeep ? readCompiled() : undefined
const script = new Script(bytes.toString('latin1'), {
  filename: fileURLToPath(bundle),
  ...(cachedData && {cachedData})
})

const isMissing = !cachedData || script.cachedDataRejected
if (mayKeep && isMissing && !thread) process.on('exit', keepCompiled)
script.runInThisContext()(
  bundle.href,
  createRequire(bundle),
  (specifier: string, options?: ImportCallOptions) => import(specifier, options),
  thread
)
