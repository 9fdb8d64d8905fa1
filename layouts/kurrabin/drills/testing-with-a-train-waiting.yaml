# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: A test with a train waiting
layout: ../layout.yaml
grade: 3
briefing: >-
  Starting signal 7 has been slow to clear, and you have just rung the maintainer about it. {first} stands at
  platform 2 and is not due away for some minutes.
lesson: >-
  A test can show PROCEED. A crew standing at the signal is told first, and told again when it is over, and the
  result is recorded.
rules: [test-standing, test-approaching, test-record]
settings: { repairS: 90, dutyS: 300 }
setup: [report maintainer signal 7]
trains:
  - { name: first, type: [Railcar, Express], line: Down Main, km: 200.94, facing: down, stops: [{ place: Kurrabin, track: "2", until: 300 }], to: To Yarranook }
events:
  - { when: start, do: fail signal 7 }
objectives:
  - { text: Have signal 7 certified., when: certified }
  - { text: "Send {first} away on the signal.", when: first passes 7 }
  - { text: Leave nothing in force that is no longer needed., when: tidy }
mistakes:
  - { rule: test-standing }
  - { rule: test-record }
