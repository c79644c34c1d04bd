import type {Element, ElementContent, Parents, Root} from 'hast'
import type {VFile} from 'vfile'

export interface Hosts {
  /** The hosts that images and other media may load from, such as `example.com` or `*.example.com`. */
  imageHosts?: readonly string[] | undefined
  /** The hosts that links may lead to. */
  linkHosts?: readonly string[] | undefined
}

/** An address with no host of its own stays on the page's. */
const ownHost = 'own.invalid'
const leading = ['href', 'cite', 'action', 'formAction', 'longDesc']
const loading = ['src', 'srcSet', 'poster', 'background', 'data', 'xLinkHref']

export function checkHosts(hosts: Hosts): void {
  for (const [name, list] of Object.entries(hosts)) {
    if (
      list === undefined ||
      (Array.isArray(list) && list.every((it) => /^(?:\*\.)?[^\s/:*]+$/.test(it)))
    )
      continue
    throw new TypeError(
      `The option \`${name}\` must be an array of hosts, such as \`['example.com', '*.example.org']\`.`
    )
  }
}

/** Take out the addresses on hosts that are not listed. An image leaves its description. */
export function rehypeLimitHosts({imageHosts, linkHosts}: Hosts) {
  return (tree: Root, file: VFile): undefined => void limit(tree, file)

  function limit(parent: Parents, file: VFile): void {
    for (const [index, node] of parent.children.entries()) {
      if (node.type !== 'element') continue
      limit(node.content ?? node, file)
      parent.children[index] = limited(node, file)
    }
  }

  function limited(node: Element, file: VFile): ElementContent {
    const {properties, tagName, position} = node

    for (const name of [...leading, ...loading].filter((it) => properties[it])) {
      const isLink =
        leading.includes(name) && (name !== 'href' || tagName === 'a' || tagName === 'area')
      const allowed = isLink ? linkHosts : imageHosts
      const value = String(properties[name])
      const urls = name === 'srcSet' ? value.split(/[\s,]+/) : [value]
      const host = allowed && urls.map(hostOf).find((it) => !isAllowed(it, allowed))
      if (host === undefined) continue
      const reason = `\`${host}\` is not in \`${isLink ? 'linkHosts' : 'imageHosts'}\`, so this address is left out.`
      file.message(reason, {ruleId: 'unsafe-url', source: 'emdd', place: position})
      if (tagName === 'img') return {type: 'text', value: String(properties.alt ?? '')}
      delete properties[name]
    }

    return node
  }
}

function hostOf(url: string): string {
  // With the page's own scheme, `https:a.com` would be a path. With another it is a host.
  const hosts = ['https', 'http'].map((scheme) => {
    const base = `${scheme}://${ownHost}`
    return URL.canParse(url, base) ? new URL(url, base).hostname || ownHost : url
  })
  return hosts.find((it) => it !== ownHost) ?? ownHost
}

function isAllowed(host: string, allowed: readonly string[]): boolean {
  const matches = (it: string) => (it.startsWith('*.') ? host.endsWith(it.slice(1)) : host === it)
  return host === ownHost || allowed.some((it) => matches(it.toLowerCase()))
}
