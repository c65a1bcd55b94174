export function copyBytes(target: usize, source: usize, length: usize): void {
  memory.copy(target, source, length);
}

export function fillBytes(target: usize, byte: u8, length: usize): void {
  memory.fill(target, byte, length);
}
