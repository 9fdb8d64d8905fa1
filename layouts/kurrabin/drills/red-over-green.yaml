# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Red over green
layout: ../layout.yaml
grade: 2
briefing: >-
  {first} is standing at home signal 3, for Yarranook. Listen to what its driver says.
lesson: >-
  Red over green is no aspect. The signal goes to STOP with a block on it, the Train Controller and the maintainer
  are told, and it is not used again until it is certified.
rules: [illegal-stop-and-block, illegal-tell-control, illegal-tell-maintainer, can-record, affected-signal,
  test-record, blocking-removal]
settings: { repairS: 200, dutyS: 300 }
trains:
  - { name: first, type: [Railcar, Express], line: Down Main, km: 198.62, facing: down, to: To Yarranook }
  - { name: second, type: [Railcar, Express], from: From Ellerby, after: 280, to: To Yarranook }
events:
  - { when: start, do: fail signal 3 illegal }
objectives:
  - { text: "Get {first} on its way.", when: first passes 7 }
  - { text: Have the signal certified., when: certified }
  - { text: "Signal {second} in.", when: second passes 3 }
  - { text: Leave nothing in force that is no longer needed., when: tidy }
mistakes:
  - { rule: illegal-stop-and-block }
  - { rule: illegal-tell-control }
  - { rule: illegal-tell-maintainer }
  - { rule: affected-signal, when: can-recorded, do: [lift 1 movement, route 3 7] }
