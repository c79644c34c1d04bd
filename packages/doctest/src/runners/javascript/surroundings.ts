/** What an example did to things that all examples share. */
export interface Changes {
  members: Array<{owner: object; key: string; descriptor: PropertyDescriptor}>
  env: NodeJS.ProcessEnv
  folder: string
}

/**
 * Keeps examples apart within one realm. A new one for each would cost more than most examples do, and
 * its arrays and errors would be strangers to the modules that they import.
 */
export class Surroundings {
  readonly #original = new Map<object, Map<string, PropertyDescriptor>>()
  #env = {...process.env}
  #folder = currentFolder()

  constructor() {
    const prototypes = [Object, Array, String, Number, Function, Promise].map((it) => it.prototype)

    for (const owner of [globalThis, console, Math, JSON, Date, ...prototypes])
      this.#original.set(owner, new Map(Object.entries(Object.getOwnPropertyDescriptors(owner))))
  }

  apply({members, env, folder}: Changes): void {
    for (const {owner, key, descriptor} of members) Reflect.defineProperty(owner, key, descriptor)

    if (env !== this.#env) {
      for (const name of Object.keys(this.#env)) if (!(name in env)) delete process.env[name]
      for (const [name, value] of Object.entries(env))
        if (this.#env[name] !== value) process.env[name] = value
      this.#env = env
    }

    try {
      if (folder !== this.#folder) process.chdir(folder)
      this.#folder = folder
    } catch {
      // It is gone, or this is a thread, which has no folder of its own.
    }
  }

  /** Give what has changed, and put the members back. Without `isThorough`, only globals are looked at. */
  take(isThorough: boolean): Changes {
    const members = this.#changedMembers(isThorough)

    for (const {owner, key} of members) {
      const original = this.#original.get(owner)?.get(key)
      if (original) Reflect.defineProperty(owner, key, original)
      else Reflect.deleteProperty(owner, key)
    }

    if (isThorough) this.#env = {...process.env}
    this.#folder = currentFolder()
    return {members, env: this.#env, folder: this.#folder}
  }

  /** What changes until the given function is called stays: a module runs once, so it cannot redo it. */
  keepChanges(): () => void {
    const before = this.#changedMembers()

    return () => {
      for (const {owner, key, descriptor} of this.#changedMembers())
        if (!before.some((it) => it.owner === owner && it.key === key))
          this.#original.get(owner)?.set(key, descriptor)
    }
  }

  #changedMembers(isThorough = true): Changes['members'] {
    const members: Changes['members'] = []

    for (const [owner, originals] of this.#original) {
      if (owner !== globalThis && !isThorough) break

      for (const key of Object.getOwnPropertyNames(owner)) {
        const original = originals.get(key)
        if (original && (original.get || Object.is(Reflect.get(owner, key), original.value)))
          continue
        members.push({owner, key, descriptor: Object.getOwnPropertyDescriptor(owner, key) ?? {}})
      }
    }

    return members
  }
}

function currentFolder(): string {
  try {
    return process.cwd()
  } catch {
    return ''
  }
}
