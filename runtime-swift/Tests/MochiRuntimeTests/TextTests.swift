import MochiRuntime
import Testing

private let composed = "\u{E9}"
private let decomposed = "e\u{301}"

@Test func textIsNeverNormalised() {
  #expect(composed.codePoints != decomposed.codePoints)
  #expect(decomposed.codePoints < "f")
  #expect("\u{FFFF}".codePoints < "😀")
  #expect(SortedSet([composed, decomposed]).count == 2)
  #expect(decomposed.includes("e") && !composed.includes("e"))
  #expect(decomposed.begins(with: "e") && "\r\n".ends(with: "\n"))
  #expect(decomposed.reversedText().equals("\u{301}e"))
}

@Test(arguments: [
  "", "a\r\nb", "añ😀e\u{301}餅", "añ😀".repeated(100), "😀".repeated(64), "abc".repeated(100),
])
func indexesCountCodePoints(text: String) {
  let letters = text.letters
  #expect(text.length == letters.count)
  for index in letters.indices {
    #expect(text.character(at: index).equals(letters[index]))
    #expect(text.character(at: index - letters.count).equals(letters[index]))
    #expect(text.scalar(at: index) == letters[index].unicodeScalars.first)
    #expect(text.slice(from: index).equals(letters[index...].joined()))
  }
}

@Test func slicesClamp() {
  #expect("héllo".slice(from: -3, to: 99) == "llo")
  #expect("hello".slice(from: .min, to: -4) == "h")
  #expect([1, 2, 3].slice(from: 2, to: 1) == [])
}

@Test(.timeLimit(.minutes(1))) func scansOfSeveralTextsAreLinearOnAnyThread() async {
  await withTaskGroup(of: Void.self) { group in
    for letter in ["é", "😀"] {
      group.addTask {
        let texts = (0..<3).map { letter.repeated(40_000 + $0) }
        let matches = (0..<40_000).allSatisfy { index in
          texts.allSatisfy { $0.character(at: index) == letter }
        }
        #expect(matches)
      }
    }
  }
}

@Test func textFunctions() {
  #expect(",a,,b".split(on: ",") == ["", "a", "", "b"])
  #expect("aaa".replacingAll("aa", with: "b") == "ba")
  #expect("\u{85} a b\u{3000}".trimmed() == "a b")
  #expect("7".paddedAtStart(to: 4, with: "ab") == "aba7")
  #expect("a".repeated(-1) == "")
}

@Test func parsing() {
  #expect(Int(decimal: "+007") == 7)
  #expect(["", " 1", "1.0", "9223372036854775808"].allSatisfy { Int(decimal: $0) == nil })
  #expect(["1.", ".5", "-1E3", "1e999"].map(Double.init(decimal:)) == [1, 0.5, -1000, .infinity])
  #expect(["", ".", "1e", "nan", "0x10", "1 "].allSatisfy { Double(decimal: $0) == nil })
}

@Test func digests() {
  #expect(sha256("abc").prefix(4) == [0xBA, 0x78, 0x16, 0xBF])
  #expect(sha256([97 + 256, 98, 99]) == sha256("abc"))
}
