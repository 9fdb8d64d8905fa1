# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: "Trains both ways, and one for the branch"
layout: ../layout.yaml
grade: 1
briefing: >-
  {down} stops at platform 2, and then goes to the Coolabin branch, which takes it across the Up Main. {up} is
  coming the other way for platform 1 and Ellerby. They cannot both have the junction at once.
lesson: >-
  The interlocking refuses a route that conflicts with another. To change your mind in front of a standing train,
  tell its driver to stay, then cancel to alter the route.
rules: [restrict-standing]
trains:
  - { name: down, type: [Railcar, Express], from: From Ellerby, stops: [{ place: Kurrabin, track: "2" }], to: Coolabin }
  - { name: up, type: [Railcar, Express], from: From Yarranook, stops: [{ place: Kurrabin, track: "1" }], to: To Ellerby }
objectives:
  - { text: "Send {down} onto the branch.", when: down passes C204.1 }
  - { text: "Send {up} on to Ellerby.", when: up passes 10 }
mistakes:
  - { rule: restrict-standing, when: down arrives + 25, do: [cancel 7] }
