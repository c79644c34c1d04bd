export {buildSite, EMDDSiteGenerator, loadSiteConfiguration, type SiteResult} from './api.js'
export type {SiteConfiguration} from './config/configuration.js'
