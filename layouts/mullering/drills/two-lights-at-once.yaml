# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Two lights at once
layout: ../layout.yaml
grade: 3
briefing: >-
  {first} is at Mullering, due away shortly. Listen to what its crew says of signal 4.
lesson: >-
  An irregular signal goes to STOP with a block on it, and gives no PROCEED until it has been tested and certified.
rules: [illegal-stop-and-block, affected-signal, test-record]
settings: { repairS: 200, dutyS: 300 }
trains:
  - { name: first, type: [Railcar, Trip], line: Main, km: 105.25, facing: down, stops: [{ place: Mullering, track: Main, until: 600 }], to: Korrelup }
events:
  - { when: start, do: fail signal 4 illegal }
objectives:
  - { text: Have the signal certified., when: certified }
  - { text: "Send {first} on its way.", when: first passes 4 }
  - { text: Leave nothing in force that is no longer needed., when: tidy }
mistakes:
  - { rule: illegal-stop-and-block }
  - { rule: test-record }
  - { rule: affected-signal, when: can-recorded, do: [lift 1 movement, route 4 D109] }
