# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Say it yourself
layout: ../layout.yaml
grade: 3
ownWords: true
strictSpeech: true
briefing: >-
  {first} is standing at home signal 3, for platform 2, and the signal has failed. Work it in by the book, in your own
  words. Here the words are assessed too: name both parties, use the standard terms, end with "Over" or "Out", and give
  the authority in its published wording.
lesson: >-
  The published wording is short, and the driver expects it: "Driver of (train), this is Signaller at (location). You
  are authorised to pass signal (number), and to proceed to (place)." What is known of the block comes after that. A
  read-back is answered with "Correct" or "Negative", and nothing else.
rules: [pass-tell-condition, pass-read-back, comm-identify, comm-numbers, comm-terms, comm-authority]
readBackErrors: [limit]
trains:
  - { name: first, type: [Railcar, Express], line: Down Main, km: 198.62, facing: down, stops: [{ place: Kurrabin, track: "2" }], to: To Yarranook }
events:
  - { when: start, do: fail signal 3 nothing-clears }
objectives:
  - { text: "Bring {first} in to the platform.", when: first arrives }
  - { text: Take your blocks off., when: tidy }
mistakes:
  - { rule: comm-identify, when: start + 2, do: ["speak first Stand by. Over."] }
  - { rule: comm-numbers, when: start + 2, do: ["say first Stay where you are until 6 am. Over."] }
  - { rule: comm-terms, when: start + 2, do: ["say first Roger. Over and out."] }
  - { rule: comm-authority, when: start + 2, do: ["say first You can go past 3 up to 7. Over."] }
