/** `Intl` lists a renamed zone by its first name, such as Asia/Calcutta. These are today's. */
const RENAMED = `Africa/Asmara America/Argentina/Buenos_Aires America/Argentina/Catamarca
  America/Argentina/Cordoba America/Argentina/Jujuy America/Argentina/Mendoza America/Atikokan
  America/Indiana/Indianapolis America/Kentucky/Louisville America/Nuuk Asia/Ho_Chi_Minh
  Asia/Kathmandu Asia/Kolkata Asia/Yangon Atlantic/Faroe Europe/Kyiv Pacific/Chuuk Pacific/Kanton
  Pacific/Pohnpei`.split(/\s+/);

/** `Intl` also takes abbreviations such as IST, which name no one zone. Only these are real. */
const THREE_LETTERS = 'CET EET EST GMT HST MET MST PRC ROC ROK UCT UTC WET'.split(' ');

function intlName(timeZone: string) {
  try {
    return new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone;
  } catch {
    return undefined;
  }
}

let current: string[] | undefined;

/** The time zones to offer, each by its current name. */
export function timeZoneNames(): string[] {
  if (current) return current;
  const renamed = new Map(RENAMED.map((name) => [intlName(name), name]));
  const names = Intl.supportedValuesOf('timeZone').map((name) => renamed.get(name) ?? name);
  return (current = [...new Set(['UTC', ...names.sort()])]);
}

/** Whether the time zone database has this name, which may be a former one or an alias. */
export function isTimeZone(name: unknown): boolean {
  if (typeof name !== 'string' || !/^(?!SystemV)[A-Z][\w+-]*(\/[A-Z][\w+-]*)*$/.test(name))
    return false;
  const resolved = intlName(name);
  if (!resolved || (name.length === 3 && !THREE_LETTERS.includes(name))) return false;
  // `Intl` ignores letter case, and other readers of the name do not.
  return ![resolved, ...RENAMED].some(
    (known) => known !== name && known.toLowerCase() === name.toLowerCase(),
  );
}

/** Whether a source accepts a value that it does not offer. */
export const isAliasIn = (source: string | undefined, value: unknown) =>
  source === 'timezones' && isTimeZone(value);
