import {
  type Framework,
  keysOf,
  LivePage,
  type Message,
  streamOptionNames,
  toFramework,
  type ViewOptions
} from '@emdd/core/internal/views'
import type {Element} from 'hast'
import {
  type Component,
  type DefineSetupFnComponent,
  defineComponent,
  h,
  shallowRef,
  toRaw,
  type VNode
} from 'vue'

type Components = Readonly<Record<string, Component | string>>

export interface EmddProps extends ViewOptions {
  /** Those with a capital can be called in the document. The others replace elements. */
  components?: Components | undefined
}

const vue: Framework<VNode> = {
  elementAttributeNameCase: 'html',
  stylePropertyNameCase: 'css',
  create(type, props, given, key) {
    const children = given as VNode[]
    const all = key === undefined ? props : {...props, key}
    if (typeof type === 'string') return h(type, all, children)
    return h(
      toRaw(type as Component),
      all,
      children.length > 0 ? {default: () => children} : undefined
    )
  }
}

const Block = defineComponent(
  (props: {node: Element; components: Components}) => () =>
    toFramework(props.node, props.components, vue),
  {
    props: ['node', 'components']
  }
)

// An attribute with no value is `true` only if the prop is known to be a boolean.
const flags =
  /^(?:streaming|html|breaks|linkify|typographer|highlight|headingIds|strictVariables|tolerant|xhtmlOut)$/
const props = Object.fromEntries(
  ['source', 'streaming', ...streamOptionNames].map((name) => [
    name,
    flags.test(name) ? {type: [Boolean, Function], default: undefined} : null
  ])
)

/** Shows a document, also while its text arrives. It emits all `messages` whenever they change. */
export const Emdd: DefineSetupFnComponent<EmddProps, {messages: (messages: Message[]) => true}> =
  defineComponent(
    (given: EmddProps, {emit}) => {
      const changes = shallowRef(0)
      const page = new LivePage(() => changes.value++)
      let components: Components = {}

      return () => {
        const {components: next = {}, ...options} = given
        // An object that is written in place is new with each render, and would render every block again.
        if (Object.keys({...components, ...next}).some((it) => components[it] !== next[it]))
          components = {...next}
        void changes.value
        const {tree} = page.show(options, components)
        const keys = keysOf(tree.children)
        // A listener may change state, which a render must not.
        queueMicrotask(() => page.report((messages) => emit('messages', messages)))

        return tree.children.map((node, index) =>
          node.type === 'element'
            ? h(Block, {key: keys[index], node, components})
            : node.type === 'text'
              ? node.value
              : null
        )
      }
    },
    {name: 'Emdd', props: props as never, emits: {messages: (_: Message[]): true => true}}
  )
