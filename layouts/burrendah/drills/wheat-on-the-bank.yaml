# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Wheat on the bank
layout: ../layout.yaml
grade: 4
briefing: >-
  {wheat} is a prescribed train, coming from Mogara to climb the bank to Burrendah. {motor} is ahead of it.
lesson: >-
  A tonnage signal is absolute for a prescribed train. It waits until the line is empty to the overlap point.
rules: [pass-tonnage]
trains:
  - { name: motor, type: [Railcar, Ballast], line: Main, km: 403.4, facing: down, stops: [{ place: Burrendah, track: "Loop" }] }
  - { name: wheat, type: [Wheat], from: Mogara, stops: [{ place: Burrendah, track: "Main" }] }
events:
  - { when: start, do: fail signal 402.8 }
objectives:
  - { text: "Get {wheat} past the tonnage signal.", when: wheat passes 401.2 }
mistakes:
  - { rule: pass-tonnage, when: wheat enters, do: [cancel B1, authorise wheat 401.2 B1] }
