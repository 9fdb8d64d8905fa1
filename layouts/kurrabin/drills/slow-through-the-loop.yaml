# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: "Into the loop, slowly"
layout: ../layout.yaml
grade: 3
briefing: >-
  The Down Main is occupied by {stabled}, so {first} must go through the Down Loop. The track there is not as it
  should be. Listen hard to the read-back.
lesson: >-
  A message has arrived only when it has been repeated correctly. At Wallan in 2020 a train was diverted through a
  15 km/h loop; the change was on paper in the cab, and nothing made the driver confirm it to control (ATSB
  RO-2020-002). People died.
rules: [pass-read-back, can-warn]
settings: { slowKmh: 15 }
readBackErrors: [limit]
trains:
  - { name: stabled, type: [Railcar], line: Down Main, km: 200.94, facing: down, stops: [{ place: Kurrabin, track: "2" }] }
  - { name: first, type: [Railcar, Express], from: From Ellerby, after: 20, stops: [{ place: Kurrabin, track: "Loop" }], to: To Yarranook }
events:
  - { when: start, do: fail track DL3T slow }
objectives:
  - { text: "Warn {first}.", when: first warned }
  - { text: Bring it into the loop., when: first passes 3 + 90 }
mistakes:
  - { rule: pass-read-back }
  - { rule: can-warn }
