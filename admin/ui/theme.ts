import type { Tone } from '../../core/schema/basics';

/**
 * What the themes of both design systems have. A rem has a different size in each, so the plugin's
 * own sizes are in px.
 */
interface Theme {
  colors: Record<string, string>;
  borderRadius: string;
}

type Themed = { theme: object };

export const color =
  (name: string) =>
  ({ theme }: Themed) =>
    (theme as Theme).colors[name];
export const radius = ({ theme }: Themed) => (theme as Theme).borderRadius;

/** Tells the browser's own controls which theme they are in. Neither theme has a name, but its background shows it. */
export const colorScheme = (props: Themed) =>
  /^#[0-7]/.test(color('neutral0')(props) ?? '') ? 'dark' : 'light';

export const TONE_COLORS: Record<Tone, string> = {
  danger: 'danger600',
  warning: 'warning500',
  success: 'success600',
  info: 'secondary600',
  muted: 'neutral500',
};

export const TONES = Object.keys(TONE_COLORS) as Tone[];
export const toneColor = (tone: Tone) => color(TONE_COLORS[tone]);

/**
 * The dark theme's own pale shades are all the page's background, so a tint is mixed from the full
 * colour.
 */
export const tint = (tone: Tone, percent: number) => (props: Themed) =>
  `color-mix(in srgb, ${toneColor(tone)(props)} ${percent}%, ${color('neutral0')(props)})`;

export const focusRing = (props: Themed) => `
  &:focus-visible { outline: 2px solid ${color('primary600')(props)}; outline-offset: 2px; }
`;
