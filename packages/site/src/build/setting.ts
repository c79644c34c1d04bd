import type {Staging} from '../publish/staging.js'
import type {RenderSetting} from '../render/renderer.js'

/** What the steps of one build share. */
export interface Setting extends RenderSetting {
  staging: Staging
}
