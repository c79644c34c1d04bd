import type {CompileContext, Extension, Token} from 'mdast-util-from-markdown'
import type {} from 'micromark-extension-emdd'
import type {Point, Position} from 'unist'
import {setArguments, type WrittenArgument} from './arguments.js'
import {readBracedBody, readFencedBody} from './body.js'
import {containerLine, pairAllContainers} from './containers.js'
import {type Call, type EmddBlock, isCall} from './nodes.js'
import {enterPlaceholder, markRoot} from './placeholders.js'

declare module 'mdast-util-from-markdown' {
  interface CompileData {
    emddArguments?: WrittenArgument[] | undefined
  }
}

/** Create the extension for `mdast-util-from-markdown` that makes nodes of calls. */
export function emddFromMarkdown(): Extension {
  return {
    enter: {
      emddFlow: enterBlock,
      emddText: enterInline,
      emddPlaceholder: enterPlaceholder,
      emddEscapedAtSign: markRoot,
      emddFencedBody: enterFencedBody,
      emddContainerOpen: enterContainer,
      emddContainerElse: enterContainer,
      emddContainerEnd: enterContainer
    },
    exit: {
      emddName: exitName,
      emddArgumentName: exitArgumentName,
      emddValue: exitValue,
      emddExpression: exitValue,
      emddHead: exitHead,
      emddFencedBody: exitFencedBody,
      emddBracedBody: exitBracedBody,
      emddFlow: exitBlock,
      emddText: exitInline,
      emddPlaceholder: exitInline,
      emddContainerOpen: exitContainerLine,
      emddContainerElse: exitContainerLine,
      emddContainerEnd: exitContainerLine
    },
    transforms: [pairAllContainers]
  }
}

function enterBlock(this: CompileContext, token: Token): undefined {
  this.enter(
    {type: 'emddBlock', name: '', args: {}, value: null, lang: null, data: {form: 'terminated'}},
    token
  )
}

function enterInline(this: CompileContext, token: Token): undefined {
  this.enter({type: 'emddInline', name: '', args: {}, data: {form: 'terminated'}}, token)
}

function enterContainer(this: CompileContext, token: Token): undefined {
  const name = token.type === 'emddContainerElse' ? 'else' : ''
  this.enter(
    {
      type: 'emddContainer',
      name,
      args: {},
      children: [],
      data: {form: 'container', argumentPositions: {}}
    },
    token
  )
}

function exitContainerLine(this: CompileContext, token: Token): undefined {
  const call = openCall(this)
  this.exit(token)
  const parent = this.stack.at(-1)
  if (call.type !== 'emddContainer' || !call.position || !parent || !('children' in parent))
    throw new Error('Expected a container to be open')
  const opens = token.type === 'emddContainerEnd' ? undefined : call
  parent.children.splice(-1, 1, containerLine(opens, this.sliceSerialize(token), call.position))
}

function exitName(this: CompileContext, token: Token): undefined {
  openCall(this).name = this.sliceSerialize(token)
  this.data.emddArguments = []
}

function exitArgumentName(this: CompileContext, token: Token): undefined {
  this.data.emddArguments?.push({name: this.sliceSerialize(token), position: positionOf(token)})
}

function exitValue(this: CompileContext, token: Token): undefined {
  const argument = this.data.emddArguments?.at(-1)
  if (argument) argument.value = {source: this.sliceSerialize(token), position: positionOf(token)}
}

function exitHead(this: CompileContext): undefined {
  const inTable = this.stack.some((node) => node.type === 'tableCell')
  setArguments(openCall(this), this.data.emddArguments ?? [], inTable)
  this.data.emddArguments = undefined
}

// The fence is ordinary fenced code, so the host makes a `code` node of it, in this buffer.
function enterFencedBody(this: CompileContext): undefined {
  this.buffer()
}

function exitFencedBody(this: CompileContext, token: Token): undefined {
  const buffer = this.stack.pop()
  const code = buffer && 'children' in buffer ? buffer.children[0] : undefined
  if (code?.type !== 'code') throw new Error('Expected a fenced body to be code')
  const call = setBody(this, token, 'fenced', readFencedBody(code.value))
  call.lang = code.lang ?? null
  if (code.meta) call.data = {...call.data, meta: code.meta}
}

function exitBracedBody(this: CompileContext, token: Token): undefined {
  setBody(this, token, 'braced', readBracedBody(this.sliceSerialize(token), !token._emddUnclosed))
}

function exitBlock(this: CompileContext, token: Token): undefined {
  this.exit(token)
}

export function exitInline(this: CompileContext, token: Token): undefined {
  this.exit(token)
  const parent = this.stack.at(-1)

  // An image's description becomes a string, in which a call would vanish.
  if (parent && 'children' in parent && this.stack.some((node) => node.type === 'image')) {
    parent.children.splice(-1, 1, {
      type: 'text',
      value: this.sliceSerialize(token),
      position: positionOf(token)
    })
  }
}

function setBody(
  context: CompileContext,
  token: Token,
  form: 'fenced' | 'braced',
  value: string
): EmddBlock {
  const call = openCall(context)
  if (call.type !== 'emddBlock') throw new Error('Expected a body to be in a block call')
  call.value = value
  call.data = {...call.data, form, bodyStart: toPoint(token._emddBodyStart ?? token.end)}
  if (token._emddUnclosed) call.data.unclosed = true
  return call
}

function openCall(context: CompileContext): Call {
  const node = context.stack.at(-1)
  if (!node || !isCall(node)) throw new Error('Expected a call to be open')
  return node
}

function positionOf({start, end}: Token): Position {
  return {start: toPoint(start), end: toPoint(end)}
}

function toPoint({line, column, offset}: Point): Point {
  return {line, column, offset}
}
