import {hsl, type RGBColor, rgb} from 'd3-color'

/** WCAG asks for 4.5 on any background, and a link may stand on a tinted one. */
const leastContrast = 4.6
const schemes = [
  {page: '#fff', worst: '#e6e6e6', step: -0.01, tint: 0.09},
  {page: '#14171e', worst: '#34363c', step: 0.01, tint: 0.12}
]

/** The theme's custom properties for a colour. It is darkened or lightened until text in it can be read. */
export function accentStyles(color: string): string {
  const [light, dark] = schemes.map(({page, worst, step, tint}) => {
    const accent = hsl(color)
    const behind = luminanceOf(rgb(worst)) + 0.05
    const contrast = () => ((luminanceOf(accent.rgb()) + 0.05) / behind) ** Math.sign(step)
    while (contrast() < leastContrast) accent.l += step
    const text = accent.formatHex()
    return {text, soft: `color-mix(in srgb, ${text} ${tint * 100}%, ${page})`}
  })

  return `@layer emdd {
  :root {
    --accent: light-dark(${light?.text}, ${dark?.text});
    --accent-soft: light-dark(${light?.soft}, ${dark?.soft});
  }
}
`
}

function luminanceOf({r, g, b}: RGBColor): number {
  const linear = (value: number) =>
    value <= 10 ? value / 255 / 12.92 : ((value / 255 + 0.055) / 1.055) ** 2.4
  return 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b)
}
