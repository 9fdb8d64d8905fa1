# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: A test at the platform
layout: ../layout.yaml
grade: 3
briefing: >-
  Signal WN5 has been slow to clear, and you have just rung the maintainer. {first} is standing at it, and is not
  due away for five minutes.
lesson: >-
  A PROCEED that is shown in a test looks like any other. The driver is told before the test and after it, and the
  result is written down.
rules: [test-standing, test-approaching, test-record, stay-read-back]
settings: { repairS: 90, dutyS: 300 }
setup: [report maintainer signal WN5]
trains:
  - { name: first, type: [Suburban, Intercity], line: Down Main, km: 22.34, facing: down, stops: [{ place: Wollerton, track: "2", until: 300 }], to: To Penhurst }
events:
  - { when: start, do: fail signal WN5 }
objectives:
  - { text: Have the signal certified., when: certified }
  - { text: "Send {first} on its way.", when: first passes WN5 }
  - { text: Leave nothing in force that is no longer needed., when: tidy }
mistakes:
  - { rule: test-standing }
  - { rule: test-record }
