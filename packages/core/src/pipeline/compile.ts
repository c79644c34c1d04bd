import type {Root} from 'mdast'
import {checkSource, EarlierParses, ownCopyOf, readRunOptions, setupOf} from 'remark-emdd/internal'
import {VFile} from 'vfile'
import type {Options} from '../settings/options.js'
import {copyFile, copyOf, type Prepared, prepare, read, run, runLater} from './prepare.js'
import type {Source} from './source.js'
import {finishNow} from './sync.js'

type Values = Pick<Options, 'variables' | 'context'>

/** A document that is parsed, and can be rendered any number of times. */
export interface Compiled {
  render(values?: Values | null): Promise<VFile>
  renderSync(values?: Values | null): VFile
}

/** Parse a document once. Throws the faults that its source alone shows. */
export function compile(source: Source | Root, given?: Options | null): Compiled {
  const {file, options} = read(source instanceof VFile ? copyFile(source) : source, given)
  const prepared = prepare(file, options)
  const earlierParses = new EarlierParses()
  const checked = copyOf(prepared)
  checkSource(checked.tree, checked.file, setupOf(prepared.processor))

  function nextRun(values: Values | null | undefined): Prepared {
    const {variables, context} = readRunOptions(values)
    const shared = prepared.values

    return {
      ...copyOf(prepared),
      processor: prepared.processor,
      values: {
        earlierParses,
        variables: options.variables ? {...shared.variables, ...variables} : variables,
        context: context ?? ownCopyOf(shared.context, new Map())
      }
    }
  }

  return {
    render: async (values) => runLater(nextRun(values)),
    renderSync(values) {
      const next = nextRun(values)
      finishNow(next.file, (done) => run(next, done))
      return next.file
    }
  }
}
