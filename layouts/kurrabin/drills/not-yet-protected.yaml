# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: A train inside the signals
layout: ../layout.yaml
grade: 3
briefing: >-
  You have just taken over. {first} has its route towards Yarranook, and a Protection Officer wants the Down Main
  beyond the automatic signals.
lesson: >-
  Blocking the signals protects against trains that are behind them. At Warnervale in 2014, just after a change of
  shift, a worksite was assured of protection with two trains still between the signals and the workers (ATSB
  RO-2014-021). The right answer is "not yet".
rules: [worksite-clear, blocking-restore]
setup: [route 7 202.9]
trains:
  - { name: first, type: [Grain, Trip], line: Down Main, km: 201.02, facing: down, to: To Yarranook }
events:
  - { when: first passes 7, do: request worksite 2 DM15T }
objectives:
  - { text: Protect the work., when: protected }
  - { text: See it finished., when: work-ended }
  - { text: Leave nothing in force that is no longer needed., when: tidy }
mistakes:
  - { rule: worksite-clear }
