export {
  DocumentArgumentsTransformer,
  HtmlTocPostProcessor,
  JSTransformer,
  JSTransformer as JSPlugin,
  JSTransformer as JSProcessor,
  LiteralTransformer,
  TemplatePreProcessor,
  WeaveProcessor,
  WeaveTemplatePlugin
} from './built-ins.js'
export {ContentTransformerPlugin, Plugin} from './content-plugin.js'
export {
  DocumentTransformerPlugin,
  DocumentTransformerPlugin as DocTypePlugin,
  DocumentTransformerPlugin as DocumentTransformationPlugin,
  HtmlDocumentTransformer,
  HtmlDocumentTransformer as HtmlDocTypePlugin,
  HtmlDocumentTransformer as HtmlDocumentProcessor
} from './document-transformer.js'
export {Parser, Tokeniser} from './parser.js'
export {EMDX, Transpiler} from './transpiler.js'
