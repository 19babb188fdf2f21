const warned = new Set<string>();

/** Tells the developer, once. */
export function warn(message: string, ...details: unknown[]) {
  if (!warned.has(message)) console.warn(`[annotations] ${message}`, ...details);
  warned.add(message);
}
