import {whenLoaded} from '@emdd/core/internal'

/** Import what commands would otherwise `require` late. */
export async function preload(): Promise<void> {
  await Promise.all([import('string-width'), whenLoaded(() => {})])
}
