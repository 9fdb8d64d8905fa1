# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: You are the controller
layout: ../layout.yaml
grade: 4
briefing: >-
  {first} and then {second} are for Korrelup.
lesson: >-
  Nobody is above this desk, so you choose how the disabled train is assisted, and record it. The other steps are
  the same.
rules: [assist-arranged, pass-assistance]
minutes: 45
trains:
  - { name: first, type: [Railcar], line: Main, km: 105.25, facing: down, to: Korrelup }
  - { name: second, type: [Railcar], from: Yandering, after: 20, to: Korrelup }
events:
  - { when: start, do: fail train first disabled }
objectives:
  - { text: "Have {second} attach it.", when: second attaches }
  - { text: "Get both away.", when: second passes 4 }
  - { text: "Leave nothing in force that is no longer needed.", when: tidy }
mistakes:
  - { rule: assist-arranged }
