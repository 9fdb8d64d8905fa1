# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: An automatic signal is wrong
layout: ../layout.yaml
grade: 3
briefing: >-
  {first} is standing on the Down Main beyond the junction. {second} follows it to Penhurst.
lesson: >-
  An automatic signal has no control to put back, so each driver who will meet it is warned. The Network
  Controller and the maintainer are told.
rules: [illegal-warn-automatic, illegal-tell-control, illegal-tell-maintainer, can-report, can-record]
settings: { dutyS: 240 }
trains:
  - { name: first, type: [Suburban, Intercity], line: Down Main, km: 23.28, facing: down, to: To Penhurst }
  - { name: second, type: [Suburban, Intercity], from: From Ashdale, after: 20, to: To Penhurst }
events:
  - { when: start, do: fail signal M23.3 illegal }
objectives:
  - { text: "Get {second} past signal M23.3.", when: second passes M23.3 }
mistakes:
  - { rule: illegal-warn-automatic }
  - { rule: illegal-tell-control }
