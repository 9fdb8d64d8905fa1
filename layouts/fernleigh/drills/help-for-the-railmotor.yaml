# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Help for the railmotor
layout: ../layout.yaml
grade: 4
briefing: >-
  {first} is at the platform, for Sawpit. {second} is on its way from Kanangra Road.
lesson: >-
  Help is arranged before it goes in: the method, the failed crew’s undertaking, word to them, and the place and
  length in writing.
rules: [assist-arranged, pass-assistance]
minutes: 45
trains:
  - { name: first, type: [Railmotor], line: Main, km: 12.66, facing: down, to: Sawpit }
  - { name: second, type: [Railmotor, Heritage], from: Kanangra Road, after: 20, stops: [{ place: Fernleigh, track: Platform }], to: Sawpit }
events:
  - { when: start, do: fail train first disabled }
objectives:
  - { text: "Have {second} attach it.", when: second attaches }
  - { text: "Leave nothing in force that is no longer needed.", when: tidy }
mistakes:
  - { rule: assist-arranged }
