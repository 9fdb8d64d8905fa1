# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Sparks from a wheel
layout: ../layout.yaml
grade: 4
briefing: >-
  {first} is a freight for Yarranook, and is not booked to stop.
lesson: >-
  A train with a defect is stopped at once, wherever it is, and stays until its crew says that it is fit to go on.
rules: [can-protect, can-record]
minutes: 40
trains:
  - { name: first, type: [Trip, Grain], from: From Ellerby, to: To Yarranook }
events:
  - { when: first passes 197.3, do: condition train-defect first }
objectives:
  - { text: "Stop {first}.", when: first stops }
  - { text: "Send it on when it has been examined.", when: first passes 202.9 }
  - { text: "Leave nothing in force that is no longer needed.", when: tidy }
mistakes:
  - { rule: can-protect }
