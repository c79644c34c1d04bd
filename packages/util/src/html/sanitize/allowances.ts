import type {Schema} from 'hast-util-sanitize'
import type {VFile} from 'vfile'

type Allowance = Pick<Schema, 'attributes' | 'tagNames'>

const byFile = new WeakMap<VFile, Set<Allowance>>()

/** `doc.allow`. */
export function allowIn(file: VFile, allowance: Allowance): void {
  byFile.set(file, (byFile.get(file) ?? new Set<Allowance>()).add(allowance))
}

/** With what the plugins that ran in this file need. */
export function schemaIn(file: VFile, given: Schema): Schema {
  let schema = given

  for (const {tagNames, attributes} of byFile.get(file) ?? []) {
    const more = Object.entries(attributes ?? {}).map(([tag, names]) => [
      tag,
      [...(schema.attributes?.[tag] ?? []), ...names]
    ])
    schema = {
      ...schema,
      tagNames: [...(schema.tagNames ?? []), ...(tagNames ?? [])],
      attributes: {...schema.attributes, ...Object.fromEntries(more)},
      ...(schema.strip && {strip: schema.strip.filter((it) => !tagNames?.includes(it))})
    }
  }

  return schema
}
