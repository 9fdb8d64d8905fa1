# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: A test at Mullering
layout: ../layout.yaml
grade: 3
briefing: >-
  Signal 4 has been slow to clear, and you have just rung the maintainer. {first} is standing at it, and is not due
  away for five minutes.
lesson: >-
  A PROCEED that is shown in a test looks like any other. The crew is told before the test and after it, and the
  result is written down.
rules: [test-standing, test-approaching, test-record, stay-read-back]
settings: { repairS: 90, dutyS: 300 }
setup: [report maintainer signal 4]
trains:
  - { name: first, type: [Railcar, Trip], line: Main, km: 105.25, facing: down, stops: [{ place: Mullering, track: Main, until: 300 }], to: Korrelup }
events:
  - { when: start, do: fail signal 4 }
objectives:
  - { text: Have the signal certified., when: certified }
  - { text: "Send {first} on its way.", when: first passes 4 }
  - { text: Leave nothing in force that is no longer needed., when: tidy }
mistakes:
  - { rule: test-standing }
  - { rule: test-record }
