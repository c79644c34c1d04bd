import type {CallHead, Span, Word} from './heads.js'

export interface Declaration extends Word {
  kind: 'template' | 'variable'
  head: CallHead
  visible: Span
}

export interface Use extends Word {
  kind: Declaration['kind']
  /** The members that follow a variable. */
  members: Word[]
  /** It is the key of a `weave`, and names an argument of this template. */
  template?: string
  /** It is written as `{name}`, and this is the half that names it. */
  shorthand?: 'key' | 'value' | undefined
  /** It is the name of a call, which a template may be behind. */
  isCall?: boolean
  /** As in `ann@example.com;`. Only a variable of its name makes it a use. */
  isLikeAddress?: boolean
}

/** All that names a template or a variable in one file. */
export interface Names {
  heads: CallHead[]
  declarations: Declaration[]
  uses: Use[]
  /** Code and data in which such a name may stand without being found. */
  unclear: Array<Span & {kind: Declaration['kind']; template?: string}>
}
