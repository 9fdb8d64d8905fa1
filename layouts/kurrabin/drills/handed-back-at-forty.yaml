# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Track handed back
layout: ../layout.yaml
grade: 3
briefing: >-
  Work on the Down Main has just finished, and {first} and {second} are coming at line speed. Expect a call from
  the Train Controller.
lesson: >-
  A speed restriction reaches a driver only if it is recorded and each train is warned. In 2021, near Wagga Wagga,
  track was handed back without the 40 km/h restriction that it needed being passed on as a CAN, and a train went
  through at about 100 km/h (ATSB investigation, train ST24).
rules: [can-record, can-warn, pass-read-back]
trains:
  - { name: first, type: [Railcar, Express], from: From Ellerby, after: 30, to: To Yarranook }
  - { name: second, type: [Railcar, Express], from: From Ellerby, after: 200, to: To Yarranook }
events:
  - { when: start + 5, do: fail track DM8T slow }
objectives:
  - { text: "Get {first} through.", when: first passes 7 }
  - { text: "Get {second} through.", when: second passes 7 }
mistakes:
  - { rule: can-warn }
  - { rule: can-record }
