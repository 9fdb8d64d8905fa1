# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Adjusting the starter
layout: ../layout.yaml
grade: 3
briefing: >-
  Starting signal 3 has been sticking, and you have just rung the maintainer. {first} is at the platform, and is not
  due away for five minutes.
lesson: >-
  An arm that drops during a test looks like any other. The crew is told before it begins and after it ends, and the
  result is written down.
rules: [test-standing, test-approaching, test-record]
settings: { repairS: 90, dutyS: 300 }
setup: [report maintainer signal 3]
trains:
  - { name: first, type: [Railmotor, Heritage], line: Main, km: 12.67, facing: down, stops: [{ place: Fernleigh, track: Platform, until: 300 }], to: Sawpit }
events:
  - { when: start, do: fail signal 3 }
objectives:
  - { text: Have the signal certified., when: certified }
  - { text: "Send {first} on to Sawpit.", when: first passes 3 }
  - { text: Leave nothing in force that is no longer needed., when: tidy }
mistakes:
  - { rule: test-standing }
  - { rule: test-record }
