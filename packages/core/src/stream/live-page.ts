// What the views for React and Vue share: they are given a whole text again and again, and not its chunks.

import {dequal} from 'dequal'
import {ownCopyOf} from 'remark-emdd/internal'
import {VFile} from 'vfile'
import {emptyFrame, type Frame} from './frames.js'
import type {Message} from './parts.js'
import {type Options, PartsOfStream} from './stream.js'

export interface ViewOptions extends Omit<Options, 'components'> {
  /** The whole text so far. */
  source: string
  /** More text is still to come. */
  streaming?: boolean | undefined
}

export class LivePage {
  #stream: PartsOfStream | undefined
  #options: Options | undefined
  #source = ''
  #hasEnded = false
  #frame = emptyFrame()
  #reported: Message[] = this.#frame.messages
  readonly #onChange: () => void

  /** `onChange` hears when something that was waited for has come. */
  constructor(onChange: () => void) {
    this.#onChange = onChange
  }

  show({source, streaming = false, ...given}: ViewOptions, components: object): Frame {
    if (typeof source !== 'string')
      throw new TypeError('The prop `source` must be the text to show.')
    const options = {
      ...given,
      components: Object.keys(components).filter((it) => /^[A-Z]/.test(it))
    }
    const isSameOptions = dequal(options, this.#options)
    if (isSameOptions && source === this.#source && streaming !== this.#hasEnded) return this.#frame

    if (!this.#stream || !isSameOptions || this.#hasEnded || !source.startsWith(this.#source)) {
      // A copy, so that a change within the same object is seen.
      this.#options = {
        ...options,
        ...(options.variables && {variables: ownCopyOf(options.variables, new Map())})
      }
      this.#stream = new PartsOfStream(options, {
        tree: this.#frame.tree,
        messages: this.#frame.messages
      })
      this.#source = ''
    }

    const [stream, chunk] = [this.#stream, source.slice(this.#source.length)]
    this.#source = source
    this.#hasEnded = !streaming

    try {
      this.#take(streaming ? stream.write(chunk) : stream.end(chunk))
    } catch (error) {
      // The option `tolerant: false` asks for the error.
      if (options.tolerant === false || !isMessage(error)) throw error
      this.#refuse(error)
    }

    return this.#frame
  }

  /** Tell of the messages, if they are not those that were told last. */
  report(listener: ((messages: Message[]) => void) | undefined): void {
    if (this.#reported === this.#frame.messages) return
    this.#reported = this.#frame.messages
    listener?.(this.#reported)
  }

  #take(frame: Frame): void {
    this.#frame = frame

    frame.pending
      ?.then(
        (next) => this.#frame === frame && this.#take(next),
        (error) =>
          this.#frame === frame &&
          this.#refuse(isMessage(error) ? error : new VFile().message(error))
      )
      .then(this.#onChange)
  }

  /** What was shown stays, as a stranger's text must not take the application down. */
  #refuse(error: Message): void {
    const {tree, messages} = this.#frame
    this.#frame = {
      tree,
      messages: String(messages.at(-1)) === String(error) ? messages : [...messages, error]
    }
  }
}

function isMessage(error: unknown): error is Message {
  return error instanceof Error && 'ruleId' in error
}
