# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: The arm stays off
layout: ../layout.yaml
grade: 1
briefing: >-
  {first} is coming from Kanangra Road to the platform, and ends there. A Signaller on this railway cannot see a
  train until it is near, so think before you put a signal back.
lesson: >-
  Once a driver is close to a signal that shows PROCEED, it stays that way unless there is an emergency.
rules: [restrict-approaching]
trains:
  - { name: first, type: [Railmotor, Heritage], from: Kanangra Road, stops: [{ place: Fernleigh, track: Platform }] }
objectives:
  - { text: "Bring {first} in to the platform.", when: first arrives }
mistakes:
  - { rule: restrict-approaching, when: first enters + 185, do: [cancel 1] }
