# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: It does not look right
layout: ../layout.yaml
grade: 3
briefing: >-
  {first} is standing at platform 2, for Yarranook. Its driver is new to the line.
lesson: >-
  You cannot decide whether an indication is illegal until you know which signal it is, and exactly which lights it
  shows. Ask.
rules: [can-record, illegal-stop-and-block]
settings: { repairS: 360 }
trains:
  - { name: first, type: [Railcar], line: Down Main, km: 200.94, facing: down, to: To Yarranook }
events:
  - { when: start, do: fail train first vague }
  - { when: start + 1, do: fail signal 7 illegal }
objectives:
  - { text: "Have the signal certified.", when: certified }
  - { text: "Leave nothing in force that is no longer needed.", when: tidy }
mistakes:
  - { rule: illegal-stop-and-block }
