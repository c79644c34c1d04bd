import {decodeUrl, mapCssUrls, mapUrls} from '@emdd/util/html'
import {Fault} from '@emdd/util/messages'
import {decode} from '@emdd/util/text'
import type {Element, Root} from 'hast'
import {readLinkedFile} from 'remark-emdd/internal'
import {visit} from 'unist-util-visit'
import type {VFile} from 'vfile'
import {runOf} from '../markdown/values.js'

const types: Record<string, string> = {
  ...Object.fromEntries(
    ['apng', 'avif', 'bmp', 'gif', 'jpeg', 'png', 'webp'].map((it) => [it, `image/${it}`])
  ),
  jpg: 'image/jpeg',
  ico: 'image/x-icon',
  svg: 'image/svg+xml',
  woff: 'font/woff',
  woff2: 'font/woff2'
}

/** Put the images, stylesheets and scripts that a page loads into it. What cannot be gets a warning. */
export function embedFiles(page: Root, file: VFile): void {
  const resolution = runOf(file)

  function read(url: string, {position}: Element, needsType = false): Uint8Array | undefined {
    if (!resolution || /^(?:data:|#|$)/i.test(url)) return undefined

    try {
      if (/^(?:[a-z][a-z\d+.-]+:|\/\/)/i.test(url))
        throw new Fault(
          'include-not-found',
          'It is loaded from its host each time. Save it beside the document.'
        )
      if (needsType && !typeOf(url))
        throw new Fault('include-not-found', 'It is no image. Send it with the page.')
      return readLinkedFile(pathOf(url), resolution)
    } catch (error) {
      if (!(error instanceof Fault)) throw error
      file.message(`\`${url}\` is not in the page. ${error.message}`, {
        place: position,
        ruleId: 'not-embedded',
        source: 'emdd'
      })
      return undefined
    }
  }

  function embedded(url: string, node: Element): string {
    const bytes = read(url, node, true)
    return bytes ? `data:${typeOf(url)};base64,${Buffer.from(bytes).toString('base64')}` : url
  }

  visit(page, 'element', (node) => {
    const {tagName, properties} = node
    const isSheet = tagName === 'link' && [properties.rel].flat().includes('stylesheet')
    const url = String(properties[isSheet ? 'href' : 'src'] ?? '')
    const bytes = isSheet || tagName === 'script' ? read(url, node) : undefined

    if (bytes) {
      const {text} = decode(bytes)
      const fromSheet = (it: string) =>
        embedded(/^(?:[a-z]+:|[/#])/i.test(it) ? it : url.replace(/[^/]*$/, '') + it, node)
      const value = (isSheet ? mapCssUrls(text, fromSheet) : text).replace(
        /<(?=\/(?:script|style)|!--)/gi,
        '<\\'
      )
      const kept = isSheet ? {media: properties.media} : {type: properties.type}
      Object.assign(node, {
        tagName: isSheet ? 'style' : 'script',
        properties: kept,
        children: [{type: 'text', value}]
      })
    } else if (tagName !== 'script') {
      for (const name of ['src', 'poster', 'srcSet'].filter((it) => properties[it]))
        properties[name] = mapUrls(name.toLowerCase(), String(properties[name]), (it) =>
          embedded(it, node)
        )
    }
  })
}

function pathOf(url: string): string {
  return decodeUrl(url.replace(/[?#].*/s, ''))
}

function typeOf(url: string): string | undefined {
  const extension = /\.(\w+)$/.exec(pathOf(url))?.[1]?.toLowerCase() ?? ''
  return Object.hasOwn(types, extension) ? types[extension] : undefined
}
