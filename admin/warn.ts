const said = new Set<string>();

/** Tells the developer, once. */
export function warn(message: string, ...details: unknown[]) {
  if (!said.has(message)) console.warn(`[annotations] ${message}`, ...details);
  said.add(message);
}
