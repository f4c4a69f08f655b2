import MochiRuntime
import Testing

@Test func theLesserAndTheGreaterOfTwo() {
  #expect(lesser(1.0, .nan).isNaN && greater(.nan, 1.0) == 1)
  #expect(lesser([2], [1, 5]) == [1, 5])
}

@Test func anASCIILetterByIndex() {
  #expect("a\r\n"[ascii: 1] == "\r" && "abc"[ascii: -1] == "c")
}

@Test func cosineSimilarityOfVectors() {
  #expect(cosineSimilarity([3, 4], [4, 3]) == 0.96)
  #expect(cosineSimilarity([0], [1]) == 0)
}
