// The generator is loaded on first use, so that `emdd` starts quickly and bundles for a browser.

import type {SiteConfiguration, SiteResult} from '@emdd/site'
import {loadSitePackage} from '#site'

/** Read and check a site's configuration file. */
export function loadSiteConfiguration(path: string): SiteConfiguration {
  return loadSitePackage().loadSiteConfiguration(path)
}

export class EMDDSiteGenerator {
  /** `buildSite` for pages that do not wait. The site is written when it returns. */
  generateFromConfig(configuration?: SiteConfiguration): SiteResult {
    return new (loadSitePackage().EMDDSiteGenerator)().generateFromConfig(configuration)
  }
}
