import { toHex } from "./encoding.ts";

export { v7 as newId } from "uuid";

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
const ZERO = /^[0-]+$/;

/** Any non-zero UUID, in either case. */
export function isId(text: string): boolean {
  return UUID.test(text) && !ZERO.test(text);
}

export function idOfBytes(bytes: Iterable<number>): string {
  const hex = toHex(bytes);
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-${hex.slice(12, 16)}-${hex.slice(16, 20)}-${hex.slice(20)}`;
}
