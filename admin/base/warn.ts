const warned = new Set<string>();

/** Writes a warning to the browser console. The same message is written only once. */
export function warn(message: string, ...details: unknown[]) {
  if (!warned.has(message)) console.warn(`[annotations] ${message}`, ...details);
  warned.add(message);
}
