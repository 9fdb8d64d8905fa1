# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Failed at the platform
layout: ../layout.yaml
grade: 4
briefing: >-
  {first} and then {second} are for Penhurst.
lesson: >-
  The Network Controller chooses the method. The failed crew undertakes not to move, and is told that help is
  coming. The assisting driver gets the place and the length in writing.
rules: [assist-arranged, pass-assistance]
minutes: 45
trains:
  - { name: first, type: [Suburban], line: Down Main, km: 22.34, facing: down, to: To Penhurst }
  - { name: second, type: [Suburban, Intercity], from: From Ashdale, after: 20, to: To Penhurst }
events:
  - { when: start, do: fail train first disabled }
objectives:
  - { text: "Have {second} attach it.", when: second attaches }
  - { text: "Get both away.", when: second passes WN5 }
  - { text: "Leave nothing in force that is no longer needed.", when: tidy }
mistakes:
  - { rule: assist-arranged }
