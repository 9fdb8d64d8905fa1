# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: No aspect of ours
layout: ../layout.yaml
grade: 3
briefing: >-
  {first} is at platform 2, with some minutes to wait. Listen to what its driver says of signal WN5.
lesson: >-
  An illegal indication means STOP and a block, a report to the Network Controller and the maintainer, and no
  PROCEED until the signal is certified.
rules: [illegal-stop-and-block, affected-signal, test-record, blocking-removal]
settings: { repairS: 200, dutyS: 300 }
trains:
  - { name: first, type: [Suburban, Intercity], line: Down Main, km: 22.34, facing: down, stops: [{ place: Wollerton, track: "2", until: 600 }], to: To Penhurst }
events:
  - { when: start, do: fail signal WN5 illegal }
objectives:
  - { text: Have the signal certified., when: certified }
  - { text: "Send {first} on its way.", when: first passes WN5 }
  - { text: Leave nothing in force that is no longer needed., when: tidy }
mistakes:
  - { rule: illegal-stop-and-block }
  - { rule: test-record }
  - { rule: affected-signal, when: can-recorded, do: [lift 1 movement, route WN5 M23.3] }
