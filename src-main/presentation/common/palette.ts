import type { PolicyLook } from '../../contract/policy'

export type Theme = 'light' | 'dark'

export interface Palette {
  surface: string
  text: string
  mutedText: string
  axis: string
  gridLine: string
  accent: string
  /** For what is not a policy. Neighbours differ in lightness too. */
  categories: string[]
  /** From little to much. */
  ramp: [string, string]
  /** Below zero, zero, above zero. */
  diverging: [string, string, string]
}

export const PALETTES: Record<Theme, Palette> = {
  light: {
    surface: '#ffffff',
    text: '#1f2933',
    mutedText: '#52606d',
    axis: '#9aa5b1',
    gridLine: '#e7ebef',
    accent: '#31558f',
    categories: ['#332288', '#b9c4d0', '#4f8fa8', '#882255', '#ddcc77'],
    ramp: ['#d5e2ef', '#27406b'],
    diverging: ['#5e3c99', '#f4f4f2', '#9a5a14'],
  },
  dark: {
    surface: '#191f28',
    text: '#e5eaf3',
    mutedText: '#b1b8c3',
    axis: '#636a74',
    gridLine: '#2f3846',
    accent: '#8fb4ee',
    categories: ['#9a8ce8', '#5d6875', '#7cc0d8', '#c2508a', '#ddcc77'],
    ramp: ['#34455e', '#c4d9f5'],
    diverging: ['#a58cf0', '#28303c', '#c9955a'],
  },
}

function channels(colour: string): number[] {
  return [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16))
}

/** The colour `share` of the way from one #rrggbb to another. */
export function mix(from: string, to: string, share: number): string {
  const target = channels(to)
  const mixed = channels(from).map((value, i) => Math.round(value + (target[i] - value) * share))
  return `#${mixed.map((value) => value.toString(16).padStart(2, '0')).join('')}`
}

/** The contrast ratio of WCAG 2, from 1 to 21. */
export function contrast(first: string, second: string): number {
  const luminance = (colour: string): number => {
    const linear = (value: number): number => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4)
    const [red, green, blue] = channels(colour).map((value) => linear(value / 255))
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05
  }
  const ratio = luminance(first) / luminance(second)
  return Math.max(ratio, 1 / ratio)
}

export function textOn(background: string): string {
  return contrast(background, '#ffffff') > contrast(background, '#000000') ? '#ffffff' : '#000000'
}

export interface PolicyStyle {
  colour: string
  /** An SVG path in a box of 10 by 10. */
  shape: string
  /** Lengths of dashes and gaps. */
  dash: number[] | 'solid'
}

/** A shape and a dash go with each policy's hue, so that a policy is known without its colour. */
const MARKS: Record<string, Omit<PolicyStyle, 'colour'>> = {
  '#009e73': { shape: 'M0 5A5 5 0 1 0 10 5A5 5 0 1 0 0 5Z', dash: 'solid' },
  '#0072b2': { shape: 'M0 0H10V10H0Z', dash: [7, 3] },
  '#e69f00': { shape: 'M5 0L10 10H0Z', dash: [2, 2] },
  '#cc79a7': { shape: 'M5 0L10 5L5 10L0 5Z', dash: [9, 3, 2, 3] },
  '#56b4e9': { shape: 'M0 0H10L5 10Z', dash: [4, 4] },
  '#d55e00': { shape: 'M3 0H7V3H10V7H7V10H3V7H0V3H3Z', dash: [12, 4] },
  '#882255': { shape: 'M10 0V10L0 5Z', dash: [5, 2, 1, 2] },
  '#999933': { shape: 'M0 0H10L0 10H10Z', dash: [10, 6] },
  '#f0e442': { shape: 'M0 0L10 5L0 10Z', dash: [6, 2, 2, 2, 2, 2] },
  '#000000': { shape: 'M5 0L6.5 3.4L10 3.8L7.3 6.3L8.1 10L5 8.1L1.9 10L2.7 6.3L0 3.8L3.5 3.4Z', dash: [14, 2] },
}
const OTHER_MARK = { shape: 'M2 0L5 3L8 0L10 2L7 5L10 8L8 10L5 7L2 10L0 8L3 5L0 2Z', dash: [2, 5] }

export function policyStyle(policy: Pick<PolicyLook, 'colour'>, theme: Theme): PolicyStyle {
  const given = /^#[0-9a-f]{6}$/i.test(policy.colour) ? policy.colour.toLowerCase() : '#888888'
  const { surface, text } = PALETTES[theme]
  let colour = given === '#000000' ? text : given
  while (contrast(colour, surface) < (theme === 'dark' ? 3 : 2)) colour = mix(colour, text, 0.1)
  return { colour, ...(MARKS[given] ?? OTHER_MARK) }
}
