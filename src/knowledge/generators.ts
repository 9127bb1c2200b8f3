export function isMultiConfig(generator: string): boolean {
  return /Visual Studio|Xcode|Multi-Config/.test(generator);
}
