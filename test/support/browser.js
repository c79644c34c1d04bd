import {existsSync} from 'node:fs'
import {delimiter, join} from 'node:path'
import {chromium} from 'playwright-core'
import {afterAll, onTestFinished} from 'vitest'

const executablePath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((it) => join(folder, it))
  )
  .find((path) => existsSync(path))

// Each window would load two pages for its address bar, which cost more than most tests. The flag takes
// the place of Playwright's own, so the features that call other hosts or disturb input are named again.
const disabledFeatures = [
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxPopup',
  'AimEnabled',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch'
]
const args = [
  `--disable-features=${disabledFeatures}`,
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1'
]

let launched
afterAll(async () => (await launched)?.close())

/** A page that is open until the test ends. `skip` is the test's own, and ends it where there is no browser. */
export async function openPage(skip, options) {
  if (!executablePath && process.env.CI) throw new Error('CI needs Chromium on the PATH')
  if (!executablePath)
    console.warn('There is no Chromium on the PATH, so a test in a browser is skipped.')
  skip(!executablePath, 'no Chromium')
  launched ??= chromium.launch({executablePath, args})
  const context = await (await launched).newContext(options)
  onTestFinished(() => context.close())
  return context.newPage()
}
