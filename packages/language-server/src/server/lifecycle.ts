import {
  ErrorCodes,
  Message,
  type MessageStrategy,
  type MessageWriter,
  type ResponseMessage
} from 'vscode-languageserver'

/** Lets messages through only between `initialize` and `shutdown`, as the protocol asks. */
export function guardLifecycle(writer: MessageWriter): MessageStrategy {
  let stage: 'new' | 'serving' | 'shutDown' = 'new'

  function refusalOf(method: string): ResponseMessage['error'] {
    if (method === 'exit') return undefined
    if (stage === 'shutDown')
      return {code: ErrorCodes.InvalidRequest, message: 'The server has been shut down.'}
    if (stage === 'new' && method !== 'initialize')
      return {code: ErrorCodes.ServerNotInitialized, message: 'Send `initialize` first.'}
    if (stage === 'serving' && method === 'initialize')
      return {code: ErrorCodes.InvalidRequest, message: 'The server is initialized already.'}
    return undefined
  }

  return {
    handleMessage(message, next) {
      if (!Message.isRequest(message) && !Message.isNotification(message)) return next(message)
      const error = refusalOf(message.method)

      if (error) {
        const response = 'id' in message && {jsonrpc: '2.0', id: message.id, error}
        return response ? writer.write(response) : undefined
      }

      if (message.method === 'initialize') stage = 'serving'
      if (message.method === 'shutdown') stage = 'shutDown'
      return next(message)
    }
  }
}
